/** Delimited text as programs write it and as spreadsheets save it again. */
@NullMarked
package org.packscope.format.table;

import org.jspecify.annotations.NullMarked;
