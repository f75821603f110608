/** The command line: one class a command. */
@NullMarked
package org.packscope.cli;

import org.jspecify.annotations.NullMarked;
