/** Turns results into sentences, tables, JSON, CSV, plots and reports. */
module org.mzoib.report {
    requires transitive org.mzoib.its;
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires com.samskivert.jmustache;
    requires de.siegmar.fastcsv;

    exports org.mzoib.report;
    exports org.mzoib.report.format to
            org.mzoib.cli;
    exports org.mzoib.report.listing to
            org.mzoib.cli;
    exports org.mzoib.report.plot to
            org.mzoib.cli;
}
