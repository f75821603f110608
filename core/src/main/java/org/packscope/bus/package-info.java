/** The ways to reach a live battery, and the gate in front of them. */
@NullMarked
package org.packscope.bus;

import org.jspecify.annotations.NullMarked;
