package org.weft.cluster.command;

import java.io.FileDescriptor;
import java.lang.reflect.Field;
import java.util.Arrays;

/**
 * Where the {@code weft} script enters. The script sends descriptor 2 through a filter, to drop the
 * JVM's notice about the Vector API, and passes the real standard error as descriptor 3. Writing
 * there keeps messages in order with standard output, and complete when the process ends.
 */
public final class WeftLauncher {
  private static final int REAL_STANDARD_ERROR = 3;

  private WeftLauncher() {}

  /** Points {@code System.err} at descriptor 3, and runs the main class that comes first. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Field descriptor = FileDescriptor.class.getDeclaredField("fd");
    descriptor.setAccessible(true);
    descriptor.setInt(FileDescriptor.err, REAL_STANDARD_ERROR);
    Object rest = Arrays.copyOfRange(arguments, 1, arguments.length);
    Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, rest);
  }
}
