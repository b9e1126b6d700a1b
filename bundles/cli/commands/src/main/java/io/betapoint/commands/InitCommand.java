package io.betapoint.commands;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.commands.options.HelpOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Copies the resource {@code starter.yaml} to a new file. */
@CommandLine.Command(
        name = "init",
        description = "Write a commented problem file to start from.",
        footer = {"", "An existing file is never overwritten.", "Example: betapoint init beam.yaml"})
final class InitCommand implements Callable<Integer> {
    private final PrintWriter out;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "0..1", description = "The new file (default problem.yaml).")
    Path file = Path.of("problem.yaml");

    @CommandLine.Mixin
    HelpOption help = new HelpOption();

    InitCommand(PrintWriter out) {
        this.out = out;
    }

    @Override
    public Integer call() {
        if (Files.isDirectory(file)) {
            throw error("this is a folder; name a file, such as " + file.resolve("problem.yaml"));
        }
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            throw error("the starter is YAML, since JSON has no comments; end the name in .yaml");
        }
        try (InputStream starter = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            Files.write(file, starter.readAllBytes(), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw error("this file exists, and was left as it is; name another, as in 'betapoint init beam.yaml'");
        } catch (NoSuchFileException e) {
            throw error("its folder does not exist; create it first");
        } catch (AccessDeniedException e) {
            throw error("its folder may not be written to; name a file elsewhere");
        } catch (IOException e) {
            throw error("it could not be written: " + e.getMessage());
        }
        String name = file.toString().contains(" ") ? "\"" + file + "\"" : file.toString();
        out.println("Wrote " + file + ". Edit it, or run it as it is: betapoint run " + name);
        return ExitCode.RESULT;
    }

    private BadInputException error(String reason) {
        return new BadInputException(new Place(file.toString(), 0), reason);
    }
}
