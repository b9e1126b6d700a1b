package io.betapoint.api.model;

import io.betapoint.api.Service;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that decides where model calls run. */
@ConsumerType
public interface Executor extends Service {}
