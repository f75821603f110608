/** SMBus over Linux's i2c-dev. */
@NullMarked
package org.packscope.adapter.i2c;

import org.jspecify.annotations.NullMarked;
