/** A margin for mzoib: the marginalized Tobit model. */
module com.example.tobit {
    requires org.mzoib.api;
    requires org.apache.commons.numbers.gamma;

    provides org.mzoib.api.MarginFamily with
            com.example.tobit.Tobit;
}
