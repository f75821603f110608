/** The slcan text protocol of Lawicel and CANable. */
@NullMarked
package org.packscope.adapter.slcan;

import org.jspecify.annotations.NullMarked;
