package org.mzoib.io.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class XmlPartsTest {
    @Test
    void aWorkbookThatUnpacksTooFarIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("sheet.xml"));
            zip.write(new byte[3 << 20]);
        }
        Bytes big = new Bytes("big.xlsx", () -> new ByteArrayInputStream(bytes.toByteArray()));
        assertThatThrownBy(() -> new XmlParts(big, 2 << 20)).hasMessageContaining("more than 2 MiB");
    }
}
