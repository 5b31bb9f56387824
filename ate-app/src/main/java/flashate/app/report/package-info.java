/** HTML reports that open offline. Users' text enters them only as text nodes and attribute values. Internal. */
@NullMarked
package flashate.app.report;

import org.jspecify.annotations.NullMarked;
