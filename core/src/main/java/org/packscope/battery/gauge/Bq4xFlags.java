package org.packscope.battery.gauge;

/** The bits of SafetyStatus and PFStatus on the bq40z50 and the BQ41Z50. */
final class Bq4xFlags {
  private static final String PROTECTIONS =
      """
      0 cell undervoltage (CUV)
      1 cell overvoltage (COV)
      2 charge overcurrent (OCC1)
      3 charge overcurrent (OCC2)
      4 discharge overcurrent (OCD1)
      5 discharge overcurrent (OCD2)
      6 overload (AOLD)
      7 overload, latched (AOLDL)
      8 short circuit in charge (ASCC)
      9 short circuit in charge, latched (ASCCL)
      10 short circuit (ASCD)
      11 short circuit, latched (ASCDL)
      12 too hot in charge (OTC)
      13 too hot in discharge (OTD)
      14 cell undervoltage, compensated (CUVC)
      16 FETs too hot (OTF)
      18 precharge timeout (PTO)
      20 charge timeout (CTO)
      22 overcharge (OC)
      23 charger's current too high (CHGC)
      24 charger's voltage too high (CHGV)
      25 precharge current too high (PCHGC)
      26 too cold in charge (UTC)
      27 too cold in discharge (UTD)""";
  private static final String FAILURES =
      """
      0 cell undervoltage (SUV)
      1 cell overvoltage (SOV)
      2 charge overcurrent (SOCC)
      3 discharge overcurrent (SOCD)
      4 cells too hot (SOT)
      6 FETs too hot (SOTF)
      7 cells' capacities differ (QIM)
      8 too much balancing (CB)
      9 cells' resistances differ (IMP)
      10 capacity lost (CD)
      11 imbalance at rest (VIMR)
      12 imbalance in use (VIMA)
      16 charge FET failed (CFETF)
      17 discharge FET failed (DFETF)
      19 fuse failed (FUSE)
      20 front end's registers (AFER)
      21 link to the front end (AFEC)
      22 second-level protector (2LVL)
      28 thermistor 1 open (TS1)
      29 thermistor 2 open (TS2)
      30 thermistor 3 open (TS3)
      31 thermistor 4 open (TS4)""";

  static final Flags BQ40Z50_PROTECTIONS = new Flags(PROTECTIONS);
  static final Flags BQ41Z50_PROTECTIONS =
      new Flags(
          PROTECTIONS,
          """
          6 discharge overcurrent (AOCD)
          7 discharge overcurrent, latched (AOCDL)
          8 charge overcurrent (AOCC)
          9 charge overcurrent, latched (AOCCL)
          15 cells' temperatures differ (DCOT)
          17 host watchdog (HWDF)
          28 cell overvoltage, latched (COVL)
          29 discharge overcurrent, latched (OCDL)""");
  static final Flags BQ40Z50_FAILURES =
      new Flags(
          FAILURES,
          """
          23 PTC tripped (PTC)
          24 firmware checksum (IFC)
          25 open cell connection
          26 flash worn out (DFW)""");
  static final Flags BQ41Z50_FAILURES =
      new Flags(
          FAILURES,
          """
          5 cell overvoltage, latched (COVL)
          13 discharge overcurrent, latched (AOCDL)
          14 charge overcurrent, latched (AOCCL)
          15 short circuit, latched (ASCDL)
          18 discharge overcurrent, latched (OCDL)
          27 TMPC""");

  private Bq4xFlags() {}
}
