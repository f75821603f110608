package org.packscope.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "history",
    header = "Keep readings, and see trends and the whole fleet.",
    description = "'read' and 'measure' save their readings by themselves.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  packscope history add recordings/",
      "  packscope history list",
      "  packscope history show B1"
    })
final class HistoryCommand implements Callable<Integer> {
  static final String BATTERY = "Its name, VIN or serial number, or its reference, such as B1.";

  @Spec CommandSpec spec;

  private HistoryCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new HistoryCommand())
        .addSubcommand(new HistoryAddCommand(console))
        .addSubcommand(new HistoryListCommand(console))
        .addSubcommand(new HistoryShowCommand(console))
        .addSubcommand(new HistoryExportCommand(console))
        .addSubcommand(new HistoryRenameCommand(console))
        .addSubcommand(new HistoryRemoveCommand(console));
  }

  @Override
  public Integer call() {
    throw new ParameterException(
        spec.commandLine(), "Say add, list, show, export, rename or remove.");
  }
}
