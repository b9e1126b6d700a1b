package io.betapoint.method.drsospa;

import io.betapoint.api.Service;
import io.betapoint.api.method.Alias;
import org.osgi.service.component.annotations.Component;

/** Yin and Du's proposed method. It is the default where no other is offered. */
@Component(property = {Service.NAME + "=dr-sospa", Service.DEFAULT + "=true", "service.ranking:Integer=-1"})
public final class DrSospa implements Alias {
    @Override
    public String summary() {
        return "Yin and Du's method: sospa with --reduce first-step";
    }

    @Override
    public String method() {
        return "sospa";
    }

    @Override
    public String reduction() {
        return "first-step";
    }
}
