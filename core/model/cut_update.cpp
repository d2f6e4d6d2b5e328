#include "core/model/cut_update.h"

#include "core/model/origins.h"

namespace hourblock {
namespace {

/// These describe one recording, and say nothing of the next file.
bool isOfRecording(Aspect aspect) {
    return aspect == Aspect::Cues || aspect == Aspect::Gain || aspect == Aspect::Breaks;
}

void forget(Cut& cut, Aspect aspect) {
    copyValue(cut, {}, aspect);
    setOrigin(cut, aspect, Origin::Unknown);
}

/// What was measured keeps its origin, so that it is measured again.
void forgetRecording(Cut& cut) {
    for (const Aspect aspect : aspects()) {
        if (isOfRecording(aspect) && originOf(cut, aspect) == Origin::Tag) {
            forget(cut, aspect);
        } else if (originOf(cut, aspect) == Origin::Sound) {
            copyValue(cut, {}, aspect);
        }
    }
}

void forgetFile(Cut& cut) {
    forgetRecording(cut);
    const CutSource kept{.origins = cut.source->origins};
    cut.source = kept == CutSource() ? Shared<CutSource>() : kept;
}

/// Earlier releases kept no origins. A value that the file still gives was the file's.
Origin originBeside(const Cut& old, const Cut& fresh, Aspect aspect) {
    if (const Origin origin = originOf(old, aspect); origin != Origin::Unknown || !hasValue(old, aspect)) {
        return origin;
    }
    const bool isFiles = (aspect != Aspect::Kind && haveSameValue(old, fresh, aspect)) ||
                         (aspect == Aspect::Title && old.title == stemOf(old.file));
    return isFiles && fresh.source->mark.digest != 0 ? Origin::Name : Origin::Person;
}

void takeValue(Cut& cut, const Cut& fresh, Aspect aspect) {
    const Origin stated = originOf(fresh, aspect);
    const Origin offered = stated == Origin::Unknown && hasValue(fresh, aspect) ? Origin::Person : stated;
    // A fixed event keeps its kind, whatever folder its file lies in.
    const bool isEventsKind =
        aspect == Aspect::Kind && cut.details->reserved && originOf(cut, Aspect::Reserved) != Origin::Name;
    const Origin held = isEventsKind ? Origin::Person : originBeside(cut, fresh, aspect);
    // A scan reads every tag, so one that it lacks was taken out of the file.
    const bool withdrawn = fresh.source->mark.digest != 0 &&
                           (held == Origin::Tag || (held == Origin::Name && aspect == Aspect::Reserved));
    if ((offered != Origin::Unknown && offered >= held) || withdrawn) {
        copyValue(cut, fresh, aspect);
        if (!cut.file.isEmpty()) {
            setOrigin(cut, aspect, offered);
        }
    }
}

/// Typed times stay where they can: a weekly show may always start with the same tone.
void dropStaleTimes(Cut& cut) {
    const CutDetails details = *cut.details;
    const Duration last =
        std::max({details.cueIn, details.cueOut.value_or(Duration()), details.segue.value_or(Duration())});
    if (cut.kind == Kind::Commercial || last > cut.duration || details.cueIn == cut.duration) {
        forget(cut, Aspect::Cues);
    }
    if (!details.breaks.isEmpty() && details.breaks.last() >= cut.duration) {
        forget(cut, Aspect::Breaks);
    }
}

void takeReading(Cut& cut, const Cut& fresh) {
    const CutSource old = *cut.source;
    const CutSource& read = *fresh.source;
    const bool replaced = wasReplaced(old.mark, read.mark);
    if (replaced) {
        forgetRecording(cut);
    }
    if (read.length != old.length &&
        (cut.kind != Kind::Commercial || abs(read.length - cut.duration) > kLengthTolerance)) {
        const bool resized = abs(read.length - cut.duration) > 2 * kLengthTolerance;
        cut.duration = read.length;
        if (resized && replaced) {
            dropStaleTimes(cut);
        }
    }
    CutSource source = *cut.source;
    source.length = read.length;
    source.gone = false;
    source.silent = read.silent || (old.silent && !replaced);
    if (read.mark.isKnown()) {
        source.mark = read.mark;
        source.replaced = replaced && abs(read.length - old.length) > kLengthTolerance ? read.mark.changed
                                                                                       : source.replaced;
    }
    // A scan of one folder below leaves the cut to the whole.
    if (read.folderLength > 0 && (source.folderLength == 0 || read.folderLength < source.folderLength)) {
        source.folderLength = read.folderLength;
    }
    cut.source = source == *cut.source ? cut.source : source;
}

void takeStatedLength(Cut& cut, const Cut& fresh, bool sameFile) {
    const Duration length = cut.source->length;
    if (length > Duration::zero()) {
        const bool sold = cut.kind == Kind::Commercial && abs(fresh.duration - length) <= kLengthTolerance;
        cut.duration = sold ? fresh.duration : cut.duration;
    } else if (fresh.details->cueOut == fresh.duration && sameFile) {
        // A playlist knows how far a file plays, and not how long it is.
        cut.duration = std::max(fresh.duration, cut.duration);
    } else {
        cut.duration = fresh.duration;
    }
}

} // namespace

Cut updatedCut(const Cut& old, const Cut& fresh) {
    Cut cut = old;
    const bool sameFile = fresh.file.isEmpty() || fresh.file == old.file;
    if (!sameFile) {
        forgetFile(cut);
        cut.file = fresh.file;
    }
    // The kind decides which length counts.
    takeValue(cut, fresh, Aspect::Kind);
    if (fresh.source->length > Duration::zero()) {
        takeReading(cut, fresh);
    } else {
        takeStatedLength(cut, fresh, sameFile);
    }
    for (const Aspect aspect : aspects()) {
        takeValue(cut, fresh, aspect);
    }
    keepSoldLength(cut);
    return cut == old ? old : cut;
}

void settleEdit(Cut& cut, const Cut& before) {
    if (!cut.file.isEmpty()) {
        claimTyped(cut, before);
    }
    if (cut.file != before.file) {
        forgetFile(cut);
    }
    keepSoldLength(cut);
}

bool awaitsMeasuring(const Cut& cut) {
    const Aspect aspect = originOf(cut, Aspect::Gain) == Origin::Sound ? Aspect::Gain : Aspect::Cues;
    return originOf(cut, aspect) == Origin::Sound && !hasValue(cut, aspect);
}

bool wasReplaced(const FileMark& old, const FileMark& fresh) {
    return old.isKnown() && fresh.isKnown() &&
           (fresh.size != old.size || (old.digest != 0 && fresh.digest != old.digest));
}

bool areAlike(const Cut& one, const Cut& other) {
    Cut same = other;
    same.source = one.source;
    return one == same;
}

} // namespace hourblock
