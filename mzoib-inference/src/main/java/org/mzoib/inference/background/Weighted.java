package org.mzoib.inference.background;

/** One of several alternatives, with its weight before the data are seen. */
record Weighted<T>(T value, double prior) {}
