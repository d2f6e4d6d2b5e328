#pragma once

namespace hourblock {

struct Workspace;

/// Asks how far, and on an empty log from when, and plans that as one step.
void askToPlanAhead(Workspace& workspace);

/// Copies the schedule on show into the log, and shows it there.
void putScheduleOnLog(Workspace& workspace);

} // namespace hourblock
