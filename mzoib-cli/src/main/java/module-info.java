/** The mzoib command: options, files and outputs, and no statistics. */
module org.mzoib.cli {
    requires org.mzoib.its;
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires com.samskivert.jmustache;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires me.tongfei.progressbar;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel.reader;

    opens org.mzoib.cli to
            info.picocli;
}
