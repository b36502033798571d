package org.mzoib.cli.commands;

import org.mzoib.its.analysis.Provenance;
import picocli.CommandLine;

/** What --version prints. */
public final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"mzoib " + Provenance.version()};
    }
}
