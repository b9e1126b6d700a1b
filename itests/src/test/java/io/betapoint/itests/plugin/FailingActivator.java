package io.betapoint.itests.plugin;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Throws on start, as a plugin does whose native library is missing. */
public final class FailingActivator implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        throw new IllegalStateException("no native library");
    }

    @Override
    public void stop(BundleContext context) {
        throw new AssertionError("it never started");
    }
}
