/** Runs that cause traffic on a live battery, and their recordings. */
@NullMarked
package org.packscope.live;

import org.jspecify.annotations.NullMarked;
