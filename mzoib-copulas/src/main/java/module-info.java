/** The bundled copula families. They are reached only as services, like anyone's plugin. */
module org.mzoib.copulas {
    requires org.mzoib.api;
    requires static org.jspecify;
    requires static com.google.auto.service;
    requires commons.math3;
    requires org.apache.commons.numbers.gamma;

    provides org.mzoib.api.CopulaFamily with
            org.mzoib.copulas.Independence,
            org.mzoib.copulas.Gaussian,
            org.mzoib.copulas.StudentT,
            org.mzoib.copulas.Clayton,
            org.mzoib.copulas.Gumbel,
            org.mzoib.copulas.Frank,
            org.mzoib.copulas.AliMikhailHaq,
            org.mzoib.copulas.Joe,
            org.mzoib.copulas.Rotations.Clayton90,
            org.mzoib.copulas.Rotations.Clayton180,
            org.mzoib.copulas.Rotations.Clayton270,
            org.mzoib.copulas.Rotations.Gumbel90,
            org.mzoib.copulas.Rotations.Gumbel180,
            org.mzoib.copulas.Rotations.Gumbel270,
            org.mzoib.copulas.Rotations.Joe90,
            org.mzoib.copulas.Rotations.Joe180,
            org.mzoib.copulas.Rotations.Joe270,
            org.mzoib.copulas.Rotations.Amh90,
            org.mzoib.copulas.Rotations.Amh180,
            org.mzoib.copulas.Rotations.Amh270;
}
