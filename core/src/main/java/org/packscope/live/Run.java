package org.packscope.live;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.packscope.bus.BusClock;

/** What one live run is for, and the handle by which any thread steers and stops it. */
public final class Run {
  /** What a slow adapter spends its line on. One that carries the whole bus ignores this. */
  public enum Focus {
    /** The current alone and without a break, as counting charge needs it. */
    CURRENT,
    /** The current and the cells. */
    BATTERY,
    /** The vehicle's frames as well, in turns, for a dashboard. */
    VEHICLE
  }

  private final boolean once;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile boolean listenOnly;
  private volatile boolean requestsHeld;
  private volatile Focus focus = Focus.BATTERY;
  private volatile long limitNanos = Long.MAX_VALUE;
  private volatile long startNanos = BusClock.nanos();

  private Run(boolean once) {
    this.once = once;
  }

  /** One reading: it ends when it has everything, and fails within seconds if it gets nothing. */
  public static Run once() {
    return new Run(true);
  }

  /** A long run: it waits through a silent bus without polling, and reconnects until it is over. */
  public static Run continuous() {
    return new Run(false);
  }

  /** If true, nothing at all is sent. */
  public Run listenOnly(boolean on) {
    listenOnly = on;
    return this;
  }

  /** Holds back all requests, or lets them go on, while the run goes. */
  public void holdRequests(boolean hold) {
    requestsHeld = hold;
  }

  /** Returns whether requests may be sent at present. */
  public boolean mayAsk() {
    return !listenOnly && !requestsHeld;
  }

  /** Ends the run this long from now. */
  public Run limitTo(Duration limit) {
    startNanos = BusClock.nanos();
    limitNanos = limit.toNanos();
    return this;
  }

  /** Changes the focus, also while the run goes. */
  public Run focusOn(Focus next) {
    focus = next;
    return this;
  }

  /** Ends the run as soon as the request that is under way, if any, has its answer. */
  public void stop() {
    stopped.countDown();
  }

  public boolean isOnce() {
    return once;
  }

  public boolean isListenOnly() {
    return listenOnly;
  }

  public Focus focus() {
    return focus;
  }

  /** Returns whether it was stopped or is out of time. */
  public boolean isOver() {
    return stopped.getCount() == 0 || nanosLeft() <= 0;
  }

  /** Waits this long, or less if the run is over sooner. An interrupt stops the run. */
  public void pause(Duration duration) {
    try {
      BusClock.await(stopped, Math.min(duration.toNanos(), nanosLeft()));
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
    }
  }

  private long nanosLeft() {
    return limitNanos - (BusClock.nanos() - startNanos);
  }
}
