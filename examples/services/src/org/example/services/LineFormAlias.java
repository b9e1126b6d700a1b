package org.example.services;

import io.betapoint.api.method.Alias;

/** An alias: one name for a method under a reduction. */
public final class LineFormAlias implements Alias {
    @Override
    public String summary() {
        return "FORM on the line along the gradient";
    }

    @Override
    public String method() {
        return "form";
    }

    @Override
    public String reduction() {
        return "gradient";
    }
}
