/** Batteries with known truth. They encode on their own, and share no table with a decoder. */
@NullMarked
package org.packscope.simulator;

import org.jspecify.annotations.NullMarked;
