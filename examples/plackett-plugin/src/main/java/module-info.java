/** A plugin for mzoib. The files in META-INF/services say the same for the class path. */
module com.example.plackett {
    requires org.mzoib.api;

    provides org.mzoib.api.CopulaFamily with
            com.example.plackett.Plackett;
    provides org.mzoib.api.VarianceEstimator with
            com.example.plackett.BlockSandwich;
}
