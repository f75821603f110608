package org.packscope.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.Traffic;

/**
 * Reads the time that a terminal program puts before each line: a date and time, a time of day or
 * seconds, bare or in brackets.
 */
final class TerminalClock {
  private static final long DAY_MICROS = 86_400_000_000L;

  private TimeBase base = TimeBase.RELATIVE;
  private long lastTimeOfDay;
  private long midnightsMicros;

  /** Returns what the last time read counts from. */
  TimeBase base() {
    return base;
  }

  /** Returns the time and moves past it; where there is none, stays and returns no time. */
  long read(Line line) {
    int start = line.position();
    boolean bracketed = line.skip('[') || line.skip('(');
    line.skipBlanks();
    long time = readTime(line);
    boolean closed = !bracketed || line.skip(']') || line.skip(')');
    boolean marked = line.skip(':') || line.skip(';') || bracketed;
    if (time != Line.INVALID && closed && (line.skipBlanks() || marked || line.atEnd())) {
      return time;
    }
    line.moveTo(start);
    return Traffic.NO_TIME;
  }

  private long readTime(Line line) {
    int start = line.position();
    long first = line.decimal();
    int digits = line.position() - start;
    if (digits == 4 && (line.skip('-') || line.skip('/'))) {
      return dateAndTime(line, (int) first);
    }
    int separator = line.peek();
    line.moveTo(start);
    if (separator == ':') {
      return sinceFirstMidnight(timeOfDay(line));
    }
    if (separator == '.' || separator == ',') {
      base = TimeBase.UTC;
      return line.secondsAsMicros();
    }
    return Line.INVALID;
  }

  private long dateAndTime(Line line, int year) {
    long month = line.decimal();
    long day = line.skip('-') || line.skip('/') ? line.decimal() : Line.INVALID;
    long time = line.skip('T') || line.skipBlanks() ? timeOfDay(line) : Line.INVALID;
    if (month < 1 || month > 12 || day < 1 || day > 31 || time == Line.INVALID) {
      return Line.INVALID;
    }
    try {
      long midnight = LocalDate.of(year, (int) month, (int) day).toEpochDay() * DAY_MICROS;
      base = line.skip('Z') ? TimeBase.UTC : TimeBase.LOCAL;
      return midnight + time;
    } catch (DateTimeException e) {
      return Line.INVALID;
    }
  }

  private long sinceFirstMidnight(long timeOfDay) {
    if (timeOfDay == Line.INVALID) {
      return Line.INVALID;
    }
    if (timeOfDay < lastTimeOfDay - DAY_MICROS / 2) {
      midnightsMicros += DAY_MICROS;
    }
    lastTimeOfDay = timeOfDay;
    base = TimeBase.RELATIVE;
    return midnightsMicros + timeOfDay;
  }

  private static long timeOfDay(Line line) {
    long hour = line.decimal();
    long minute = line.skip(':') ? line.decimal() : Line.INVALID;
    long micros = line.skip(':') ? line.secondsAsMicros() : Line.INVALID;
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0 || micros >= 61_000_000) {
      return Line.INVALID;
    }
    return (hour * 60 + minute) * 60_000_000 + micros;
  }
}
