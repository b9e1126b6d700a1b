package io.betapoint.itests.plugin;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** An activator that throws. */
public final class Refusing implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        throw new IllegalStateException("no native library");
    }

    @Override
    public void stop(BundleContext context) {
        throw new AssertionError("it never started");
    }
}
