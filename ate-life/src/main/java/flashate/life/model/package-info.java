/** Life distributions and the ways that stress moves them. Internal. */
@NullMarked
package flashate.life.model;

import org.jspecify.annotations.NullMarked;
