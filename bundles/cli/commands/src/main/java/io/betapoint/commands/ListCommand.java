package io.betapoint.commands;

import io.betapoint.api.ServiceInfo;
import io.betapoint.commands.json.ServicesJson;
import io.betapoint.commands.text.ServicesText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;

/** Prints what each installed service declares about itself. */
@CommandLine.Command(name = "list", description = "Show the installed services with their options and bundles.")
final class ListCommand extends BaseCommand {
    ListCommand(CommandContext context) {
        super(context);
    }

    @Override
    public Integer call() throws IOException {
        List<ServiceInfo> services = context.reliability().services();
        answer(services);
        if (json) {
            ServicesJson.write(services, context.out());
        } else {
            ServicesText.write(services, context.out());
        }
        return ExitCode.RESULT;
    }
}
