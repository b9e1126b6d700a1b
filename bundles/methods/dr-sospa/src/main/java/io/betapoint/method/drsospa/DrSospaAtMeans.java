package io.betapoint.method.drsospa;

import io.betapoint.api.Service;
import io.betapoint.api.method.Alias;
import org.osgi.service.component.annotations.Component;

/**
 * The conventional reduction with which Yin and Du (2022) compare theirs: unimportant variables stay at their means.
 */
@Component(property = Service.NAME + "=dr-sospa-m")
public final class DrSospaAtMeans implements Alias {
    @Override
    public String summary() {
        return "sospa with --reduce at-means";
    }

    @Override
    public String method() {
        return "sospa";
    }

    @Override
    public String reduction() {
        return "at-means";
    }
}
