/** Reads analysts' files into series. */
module org.mzoib.io {
    requires transitive org.mzoib.its;
    requires static org.jspecify;
    requires com.google.common;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires java.xml;
    requires org.apache.poi.poi;

    exports org.mzoib.io;
    exports org.mzoib.io.settings to
            org.mzoib.cli;
}
