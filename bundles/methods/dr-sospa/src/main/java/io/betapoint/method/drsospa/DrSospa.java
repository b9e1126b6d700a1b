package io.betapoint.method.drsospa;

import io.betapoint.api.Service;
import io.betapoint.api.method.Alias;
import org.osgi.service.component.annotations.Component;

/**
 * The method of Yin and Du (2022): SOSPA in the variables that are important at the first step of FORM, with the others
 * as one normal variable. It is the default if no other method claims that.
 */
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
