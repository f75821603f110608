/** The report and its parts, offered to other programs. Everything here is immutable. */
@NullMarked
package org.packscope.report;

import org.jspecify.annotations.NullMarked;
