package io.terrazzo.job;

/** This release. A test holds it to the version in pom.xml. */
public final class Version {
    public static final String NUMBER = "0.2.0";

    private Version() {}
}
