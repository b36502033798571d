/** A plugin for mzoib. The file in META-INF/services says the same for the class path. */
module com.example.beforeafter {
    requires org.mzoib.api;

    provides org.mzoib.api.AnalysisMethod with
            com.example.beforeafter.BeforeAfterMethod;
}
