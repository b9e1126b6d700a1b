package io.betapoint.commands;

import io.betapoint.api.ServiceInfo;
import io.betapoint.commands.json.ServicesJson;
import io.betapoint.commands.text.ServicesText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(name = "list", description = "Show the installed services with their options and bundles.")
final class ListCommand extends BaseCommand {
    ListCommand(Session session) {
        super(session);
    }

    @Override
    public Integer call() throws IOException {
        List<ServiceInfo> services = session.reliability().services();
        answer(services);
        if (json) {
            ServicesJson.write(services, session.out());
        } else {
            ServicesText.write(services, session.out());
        }
        return ExitCode.RESULT;
    }
}
