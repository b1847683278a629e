import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { joined } from "../controls/display.js";
import { useCells } from "../data/cell.js";
import { type Member, possibleMembers } from "../data/members.js";
import { type Device, isRoom, valueCell } from "../data/rack.js";
import { hrefOf } from "../data/route.js";
import { question } from "../parts/confirmation.js";
import { IdField, useNewId } from "../setup/id-field.js";
import { Choice, type ChoiceProps, FormCard, Outcome, SetupPage, Text, Tick } from "../setup/parts.js";
import { ask, Refused, useTask } from "../setup/requests.js";

const MOST_ZONES_UNFOLDED = 4;

interface MemberProps {
  member: Member;
  checked: boolean;
  withVolume: boolean;
  onValue(checked: boolean): void;
}

function MemberTick({ member: { label, device, group }, withVolume, ...tick }: MemberProps): JSX.Element {
  const [power, source, soundMode, volume] = useCells(
    (["power", "source", "sound_mode", "volume"] as const).map((role) =>
      valueCell(device.id, group.readings[role]?.name ?? ""),
    ),
  );
  const { online } = device.availability;
  const settings = joined([
    power === "OFF" ? "Off now" : null,
    source,
    soundMode,
    withVolume && volume !== null ? `volume ${volume}` : null,
  ]);
  return (
    <Tick disabled={!online && !tick.checked} {...tick}>
      {label} <small>{online ? settings : "Offline"}</small>
    </Tick>
  );
}

/** The member for a role: the one that was picked, or else the likeliest. */
function useRole(ticked: readonly Member[], merit: (member: Member) => number): Omit<ChoiceProps, "label"> {
  const [picked, pick] = useState("");
  const able = ticked.filter((member) => merit(member) > 0).sort((a, b) => merit(b) - merit(a));
  const { name = "" } = able.find((member) => member.name === picked) ?? able[0] ?? {};
  return { choices: able.map(({ name, label }) => ({ id: name, label })), value: name, onValue: pick };
}

/** A screen has a volume too, but is rarely what is heard. */
function meritForVolume({ group: { controls, properties } }: Member): number {
  if (!(controls.volume ?? controls.volume_up ?? controls.mute)) return 0;
  return 1 + Number(!properties.has("picture_mute")) + Number(!!controls.sound_mode);
}

function meritForKeys({ group: { controls, keypads } }: Member): number {
  if (!(controls.play ?? controls.play_pause ?? keypads[0])) return 0;
  return 1 + (controls.play ? 2 : 0) + Number(!controls.volume);
}

export function SaveActivityPage({ all, roomId }: { all: readonly Device[]; roomId: string | undefined }): JSX.Element {
  const rooms = all.filter(isRoom);
  const members = useMemo(() => possibleMembers(all), [all]);
  const [chosen, choose] = useState(roomId ?? rooms[0]?.id ?? "");
  const [name, setName] = useState("");
  const [roomName, setRoomName] = useState("");
  const [typedId, setTypedId] = useState<string>();
  const [names, setNames] = useState<readonly string[]>([]);
  const [withVolume, setWithVolume] = useState(true);
  const task = useTask();
  const room = rooms.find(({ id }) => id === chosen);
  const newId = useNewId(typedId, roomName, "room");
  const ticked = members.filter((member) => names.includes(member.name));
  const [volume, controls] = [useRole(ticked, meritForVolume), useRole(ticked, meritForKeys)];

  const save = (replace: boolean): void =>
    task.run(async () => {
      if (ticked.length === 0) throw new Refused("Tick at least one member.");
      const id = room?.id ?? newId.trim();
      await ask("setup/activity", {
        room: id,
        new_room: room ? undefined : roomName,
        name,
        members: ticked.map((member) => member.name),
        with_volume: withVolume,
        volume: volume.value || undefined,
        controls: controls.value || undefined,
        replace,
      });
      location.replace(hrefOf({ device: id }));
    });
  const submit = (): void => {
    const twin = room?.activities?.find((activity) => activity.name.toLowerCase() === name.trim().toLowerCase());
    if (!twin) return save(false);
    const text = "All that it holds now, also what was written by hand, gives way to these settings.";
    question.set({
      title: `Replace ${twin.name}?`,
      text,
      value: undefined,
      verb: "Replace",
      proceed: () => save(true),
    });
  };
  const zones = members.filter(({ group }) => group.name);
  const folded = zones.length > MOST_ZONES_UNFOLDED && zones.length < members.length ? zones : [];
  const ticks = (title: string, some: readonly Member[]): JSX.Element => (
    <fieldset class="members" aria-label={title}>
      {some.map((member) => (
        <MemberTick
          key={member.name}
          member={member}
          withVolume={withVolume}
          checked={names.includes(member.name)}
          onValue={(isTicked) =>
            setNames(isTicked ? [...names, member.name] : names.filter((other) => other !== member.name))
          }
        />
      ))}
    </fieldset>
  );
  return (
    <SetupPage
      title="Save as an activity"
      lead="Set the units as you like them. One tap then brings this back, and switches the room's other units off."
    >
      <FormCard title="The units as they are now" onSubmit={submit}>
        {ticks(
          "Members",
          members.filter((member) => !folded.includes(member)),
        )}
        {folded.length > 0 && (
          <details>
            <summary>Zones and bus units</summary>
            {ticks("Zones and bus units", folded)}
          </details>
        )}
        <div class="entries">
          <Text label="Name" required placeholder="Film" value={name} onValue={setName} />
          {rooms.length > 0 && (
            <Choice
              label="Room"
              choices={[...rooms.map(({ id, name }) => ({ id, label: name })), { id: "", label: "A new room…" }]}
              value={room?.id ?? ""}
              onValue={choose}
            />
          )}
        </div>
        {!room && (
          <div class="entries">
            <Text label="Name of the room" required placeholder="Living room" value={roomName} onValue={setRoomName} />
            <IdField name={roomName} value={newId} onValue={setTypedId} />
          </div>
        )}
        <div class="entries">
          {volume.choices.length > 1 && <Choice label="Volume and mute go to" {...volume} />}
          {controls.choices.length > 1 && <Choice label="Keys and transport go to" {...controls} />}
        </div>
        <Tick checked={withVolume} onValue={setWithVolume}>
          Always start at this volume
        </Tick>
        <div class="actions">
          <button type="submit" class="button primary">
            Save the activity
          </button>
        </div>
        <Outcome of={task} />
      </FormCard>
    </SetupPage>
  );
}
