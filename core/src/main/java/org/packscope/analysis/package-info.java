/** Streaming, pure analyses: samples in, values and findings out. */
@NullMarked
package org.packscope.analysis;

import org.jspecify.annotations.NullMarked;
