/** Value types and extension interfaces: all that a plugin compiles against. */
module org.mzoib.api {
    requires static org.jspecify;

    exports org.mzoib.api;
}
