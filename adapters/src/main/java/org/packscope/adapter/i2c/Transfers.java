package org.packscope.adapter.i2c;

import org.packscope.bus.SmbusRequest;
import org.packscope.traffic.SmbusTransaction;

/** One of i2c-dev's two ways to make a transfer. Failures are thrown as by {@link DeviceFile}. */
interface Transfers {
  SmbusTransaction carryOut(SmbusRequest request, SmbusTransaction.Start start);
}
