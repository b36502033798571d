/** The mzoib command. It builds requests and delivers results. */
module org.mzoib.cli {
    requires org.mzoib.io;
    requires org.mzoib.report;
    requires static org.jspecify;
    requires com.google.common;
    requires info.picocli;
    requires jdk.httpserver;
    requires me.tongfei.progressbar;

    opens org.mzoib.cli to
            info.picocli;
    opens org.mzoib.cli.commands to
            info.picocli;
    opens org.mzoib.cli.options to
            info.picocli;
}
