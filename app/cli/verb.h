#pragma once

#include "app/cli/call.h"

#include <limits>

namespace hourblock::cli {

struct Verb {
    static constexpr int kAnyNumber = std::numeric_limits<int>::max();

    QString name;
    QString arguments; ///< As help shows them: "STATION INPUT".
    int fewestArguments = 1;
    int mostArguments = 1;
    QString summary; ///< One line.
    QString details; ///< Paragraphs for the verb's own help. Lines that start with a space are not wrapped.
    QStringList examples; ///< Each without "hourblock-cli".
    Options options;

    /// Returns the exit code. Throws Error for a failure and UsageError for a wrong call.
    int (*run)(const Call&) = nullptr;
};

/// The table of verbs, in the order that help shows them.
QList<Verb> verbs();

Verb packVerb();
Verb importVerb();
Verb libraryVerb();
Verb addVerb();
Verb exportVerb();
Verb publishVerb();
Verb checkVerb();
Verb inspectVerb();
Verb compareVerb();
Verb generateVerb();
Verb optimiseVerb();
Verb planVerb();
Verb reconcileVerb();
Verb reportVerb();

} // namespace hourblock::cli
