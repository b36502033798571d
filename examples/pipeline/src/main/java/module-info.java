/** A pipeline built from mzoib's stages. */
module com.example.pipeline {
    requires org.mzoib.inference;
}
