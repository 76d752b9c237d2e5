/** The modelling language: the annotations and functions with which a model is written. */
@NullMarked
package dev.quintic;

import org.jspecify.annotations.NullMarked;
