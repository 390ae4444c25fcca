package org.tailfit.cli;

import picocli.AutoComplete;

/** Prints the completion script for bash and zsh. The build of the archive runs it. */
final class Completion {
    private Completion() {}

    public static void main(String[] args) {
        System.out.print(AutoComplete.bash("tailfit", Main.commandLine(Console.ofProcess(), name -> true)));
    }
}
