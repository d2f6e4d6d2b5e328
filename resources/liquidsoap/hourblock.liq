# Plays a folder that `hourblock-cli publish --format liquidsoap` keeps. Written for Liquidsoap 2.1.
#
# Nothing is queued. On each frame this asks what the log has on air now, so starting, a republished hour
# and a jump of the clock are all the same case.

# Follows the wall clock, but counts in streamed time, so that a busy moment shifts no cut. Returns a function
# from the seconds streamed to the Unix time.
def hourblock_timer(now) =
  origin = ref(0.)
  least_lag = ref(infinity)
  next_check = ref(60.)
  fun (streamed) -> begin
    lag = now(streamed) - (!origin + streamed)
    least_lag := min(!least_lag, lag)
    if abs(lag) > 10. then
      origin := !origin + lag
      least_lag := infinity
    elsif streamed >= !next_check then
      # Liquidsoap catches up after a stall. What stays for a whole minute is the sound card's drift.
      if abs(!least_lag) > 0.25 then origin := !origin + !least_lag end
      least_lag := infinity
      next_check := streamed + 60.
    end
    !origin + streamed
  end
end

# "2027-03-01T06:00:00.000Z"
def hourblock_stamp(seconds) =
  def padded(width, number) = string.sub("#{10000 + number}", start=5 - width, length=width) end
  ms = int_of_float(seconds * 1000. + 0.5)
  t = time.utc(float_of_int(ms / 1000))
  "#{t.year}-#{padded(2, t.month)}-#{padded(2, t.day)}T#{padded(2, t.hour)}:#{padded(2, t.min)}:" ^
    "#{padded(2, t.sec)}.#{padded(3, ms mod 1000)}Z"
end

def hourblock_parse(text) =
  let json.parse ({cuts} : {cuts: [{start_ms: int, duration_ms: int, cue_in_ms: int, overlap_ms: int,
                                    live: bool, request: string, as_run: string, gain_db: float?}]}) = text
  def in_seconds(ms) = float_of_int(ms) / 1000. end
  list.map(fun (cut) -> {start=in_seconds(cut.start_ms), stop=in_seconds(cut.start_ms + cut.duration_ms),
                         cue_in=in_seconds(cut.cue_in_ms), overlap=in_seconds(cut.overlap_ms),
                         live=cut.live, request=cut.request, as_run=cut.as_run,
                         gain=lin_of_dB(cut.gain_db ?? 0.)}, cuts)
end

# Returns a function from a time to the cuts of its hour, or to null when that file is missing or damaged.
def hourblock_reader(folder) =
  known = ref("")
  cuts = ref([])
  fun (seconds) -> try
    name = string.sub(hourblock_stamp(seconds), start=0, length=13) ^ "Z.json"
    text = file.contents(path.concat(folder, name))
    if text != !known or text == "" then
      cuts := hourblock_parse(text)
      known := text
    end
    null(!cuts)
  catch _ do
    null()
  end
end

# Adds a line to the as-run table of its day. A full disk must not take the station off the air.
def hourblock_record(folder, start, length, cells) =
  stamp = hourblock_stamp(start)
  table = path.concat(folder, string.sub(stamp, start=0, length=10) ^ ".csv")
  try
    if not file.is_directory(folder) then file.mkdir(folder) end
    header = if file.exists(table) then "" else "start,duration,title,cart,file\n" end
    ms = int_of_float(length * 1000. + 0.5)
    fraction = string.sub("#{1000 + ms mod 1000}", start=1, length=3)
    file.write(data="#{header}#{stamp},#{ms / 1000}.#{fraction}," ^ cells, append=true, table)
  catch failure do
    log.severe(label="hourblock", "Cannot write #{table}: #{error.message(failure)}")
  end
end

# The station, as a source that never fails.
# @param ~as_run The folder for the as-run tables.
# @param ~live What is on air in live time.
# @param ~standby What plays after two seconds with nothing else.
# @param ~now The Unix time, given the seconds streamed so far. To rehearse: `fun (s) -> 1803880800. + s`.
# @param folder The published folder.
def hourblock(~as_run, ~live=source.fail(), ~standby=source.fail(), ~now=fun (_) -> time(), folder) =
  # A cut plays on under the next, so each has a deck of its own. `cue_cut` would let a frame from before
  # the cue-in through, so the decks are cued here.
  decks = list.init(4, fun (_) -> {player=request.dynamic(available=false, retry_delay=3600., {null()}),
                                   until=ref(0.), gain=ref(1.)})
  turn = ref(0)
  nothing = {start=0., stop=0., cue_in=0., overlap=0., live=false, request="", as_run="", gain=1.}
  on_air = ref(nothing)
  began = ref(0.)
  heard = ref(0.)
  silent = ref(0.)
  next_look = ref(0.)
  last_look = ref(0.)
  unpublished = ref(false)
  timer = hourblock_timer(now)
  cuts_at = hourblock_reader(folder)
  half_frame = frame.duration() / 2.

  def deck() = list.nth(decks, !turn mod list.length(decks)) end

  # Only what was heard is recorded, and for as long as it was.
  def finish() =
    cut = !on_air
    if !heard > 0. then hourblock_record(as_run, !began, !heard, cut.as_run) end
    heard := 0.
    on_air := nothing
  end

  def start(cut, at) =
    on_air := cut
    began := at
    if cut.request != "" then
      turn := !turn + 1
      late = if at - cut.start > frame.duration() then at - cut.start else 0. end
      wanted = request.create(cut.request)
      player = deck().player
      if player.add(wanted) and player.is_ready() then
        deck().until := cut.stop + cut.overlap
        deck().gain := cut.gain
        if cut.cue_in + late > 0. then ignore(player.seek(cut.cue_in + late)) end
      else
        request.destroy(wanted)
        log.severe(label="hourblock", "Cannot play " ^ cut.request)
      end
    end
  end

  def look(at) =
    due = at + half_frame
    published = cuts_at(due)
    if not null.defined(published) and not !unpublished then
      log.severe(label="hourblock", "#{folder} has no readable hour for #{hourblock_stamp(due)}")
    end
    unpublished := not null.defined(published)
    before = !on_air
    # The cut on air plays out if its hour goes missing.
    cuts = list.filter(fun (cut) -> cut.stop > due, published ?? [before])
    first = list.hd(default=nothing, cuts)
    cut = if first.start <= due then first else nothing end
    if cut.start != before.start or cut.as_run != before.as_run or cut.cue_in != before.cue_in then
      if before.request != "" and abs(due - before.stop) > 2. * frame.duration() then deck().until := 0. end
      finish()
      start(cut, at)
    else
      on_air := cut
      if cut.request != "" then deck().until := cut.stop + cut.overlap end
    end
    change = if first.start > due then first.start elsif first.stop > due then first.stop else infinity end
    last_look := at
    next_look := min(due + 1., min(change, float_of_int((int_of_float(due) / 3600 + 1) * 3600)))
  end

  # Decides on the frame that starts at that time.
  def step(at) =
    if at + half_frame >= !next_look or at < !last_look then look(at) end
    list.iter(fun (d) -> if !(d.until) <= at + half_frame and d.player.is_ready() then d.player.skip() end, decks)
    cut = !on_air
    if (cut.live and source.is_ready(live)) or (cut.request != "" and deck().player.is_ready()) then
      heard := !heard + frame.duration()
      silent := 0.
    else
      silent := !silent + frame.duration()
    end
  end

  on_shutdown(finish)
  studio = source.available(live, fun () -> begin cut = !on_air; cut.live end)
  cover = source.available(standby, {!silent > 2.})
  # The log's gain already has a file's own `liq_amplify` in it.
  players = list.map(fun (d) -> (amplify(override=null(), {!(d.gain)}, d.player) : source), decks)
  # `add` passes on the tags of its first source only, so they are put in afterwards.
  mix = insert_metadata(add(normalize=false, [blank(), studio, cover, ...players]))
  list.iter(fun (d) -> d.player.on_metadata(fun (tags) -> mix.insert_metadata(new_track=true, tags)), decks)
  # A frame with a track's end in it is asked for twice.
  stepped = ref(-1.)
  source.on_frame(mix, fun () -> if mix.time() > !stepped then
    stepped := mix.time()
    step(timer(mix.time()) + frame.duration())
  end)
end
