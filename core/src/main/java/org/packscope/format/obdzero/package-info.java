/** Readers for the files of the Android app OBDZero. */
@NullMarked
package org.packscope.format.obdzero;

import org.jspecify.annotations.NullMarked;
