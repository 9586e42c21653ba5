package tla.ipa.benchmark;

import tlc2.TLC;
import tlc2.TLCGlobals;

/** TLC as it comes, except that it tells its count when it is cut off. */
public final class StockTlc {
  static final String COUNT = "Distinct states at exit: ";

  private StockTlc() {}

  public static void main(String[] arguments) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(StockTlc::tellCount));
    TLC.main(arguments);
  }

  private static void tellCount() {
    if (TLCGlobals.mainChecker != null) {
      System.out.println(COUNT + TLCGlobals.mainChecker.getDistinctStatesGenerated());
    }
  }
}
