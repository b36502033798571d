package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import org.mzoib.api.CopulaFamily;

/** The rotations of the families that are not radially symmetric. {@code ServiceLoader} needs a class for each. */
public final class Rotations {
    private Rotations() {}

    /** {@code clayton-90}. */
    @AutoService(CopulaFamily.class)
    public static final class Clayton90 extends RotatedFamily {
        public Clayton90() {
            super(new Clayton(), 90);
        }
    }

    /** {@code clayton-180}. */
    @AutoService(CopulaFamily.class)
    public static final class Clayton180 extends RotatedFamily {
        public Clayton180() {
            super(new Clayton(), 180);
        }
    }

    /** {@code clayton-270}. */
    @AutoService(CopulaFamily.class)
    public static final class Clayton270 extends RotatedFamily {
        public Clayton270() {
            super(new Clayton(), 270);
        }
    }

    /** {@code gumbel-90}. */
    @AutoService(CopulaFamily.class)
    public static final class Gumbel90 extends RotatedFamily {
        public Gumbel90() {
            super(new Gumbel(), 90);
        }
    }

    /** {@code gumbel-180}. */
    @AutoService(CopulaFamily.class)
    public static final class Gumbel180 extends RotatedFamily {
        public Gumbel180() {
            super(new Gumbel(), 180);
        }
    }

    /** {@code gumbel-270}. */
    @AutoService(CopulaFamily.class)
    public static final class Gumbel270 extends RotatedFamily {
        public Gumbel270() {
            super(new Gumbel(), 270);
        }
    }

    /** {@code joe-90}. */
    @AutoService(CopulaFamily.class)
    public static final class Joe90 extends RotatedFamily {
        public Joe90() {
            super(new Joe(), 90);
        }
    }

    /** {@code joe-180}. */
    @AutoService(CopulaFamily.class)
    public static final class Joe180 extends RotatedFamily {
        public Joe180() {
            super(new Joe(), 180);
        }
    }

    /** {@code joe-270}. */
    @AutoService(CopulaFamily.class)
    public static final class Joe270 extends RotatedFamily {
        public Joe270() {
            super(new Joe(), 270);
        }
    }

    /** {@code amh-90}. */
    @AutoService(CopulaFamily.class)
    public static final class Amh90 extends RotatedFamily {
        public Amh90() {
            super(new AliMikhailHaq(), 90);
        }
    }

    /** {@code amh-180}. */
    @AutoService(CopulaFamily.class)
    public static final class Amh180 extends RotatedFamily {
        public Amh180() {
            super(new AliMikhailHaq(), 180);
        }
    }

    /** {@code amh-270}. */
    @AutoService(CopulaFamily.class)
    public static final class Amh270 extends RotatedFamily {
        public Amh270() {
            super(new AliMikhailHaq(), 270);
        }
    }
}
