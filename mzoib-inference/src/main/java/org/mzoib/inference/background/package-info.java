/**
 * The background model: a mean whose log odds carry noise, a slow drift and a season, averaged over the models that
 * these may take. docs/method.md gives the method. Shared between mzoib's modules only: it may change in any release.
 */
@NullMarked
package org.mzoib.inference.background;

import org.jspecify.annotations.NullMarked;
