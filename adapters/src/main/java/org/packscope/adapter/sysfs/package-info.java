/** The computer's own battery, through Linux's power_supply class. */
@NullMarked
package org.packscope.adapter.sysfs;

import org.jspecify.annotations.NullMarked;
