import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { memberLabel } from "../data/members.js";
import type { Device } from "../data/rack.js";
import { hrefOf } from "../data/route.js";
import { question } from "../parts/confirmation.js";
import { Icon } from "../parts/icon.js";
import { FormCard, Outcome, SetupPage, Text } from "../setup/parts.js";
import { ask, type Task, useTask } from "../setup/requests.js";

export function SaveActivityLink({ room }: { room?: string }): JSX.Element {
  return (
    <a class="button" href={hrefOf({ page: "activity", device: room })}>
      <Icon name="plus" /> Save as an activity
    </a>
  );
}

interface NameFormProps {
  room: Device;
  /** Absent for the room's own name. */
  activity?: string;
  help: string;
  children?: (task: Task) => ComponentChildren;
}

function NameForm({ room, activity, help, children }: NameFormProps): JSX.Element {
  const written = activity ?? room.name;
  const [name, setName] = useState(written);
  const task = useTask();
  return (
    <FormCard
      title={activity ?? "The room"}
      onSubmit={() => task.run(() => ask(`rooms/${room.id}/rename`, { activity, name }))}
    >
      <Text label="Name" required help={help} value={name} onValue={setName} />
      <div class="actions">
        <button type="submit" class="button" disabled={name.trim() === written}>
          Rename
        </button>
        {children?.(task)}
      </div>
      <Outcome of={task} />
    </FormCard>
  );
}

export function RoomSettingsPage({ room, all }: { room: Device; all: readonly Device[] }): JSX.Element {
  const { id, name, activities = [] } = room;
  const isLast = activities.length === 1;
  const confirm = (activity: string, task: Task): void =>
    question.set({
      title: `Remove ${activity}?`,
      text: `${isLast ? `It is the last activity, so ${name} goes too. ` : ""}The units are left as they are.`,
      value: undefined,
      verb: "Remove",
      proceed: () =>
        task.run(async () => {
          await ask(`rooms/${id}/remove`, { activity });
          if (isLast) location.replace(hrefOf({}));
        }),
    });
  return (
    <SetupPage
      title={`Activities of ${name}`}
      lead="To change one, set the units and save it again under the same name."
    >
      <div class="actions">
        <SaveActivityLink room={id} />
      </div>
      {activities.map(({ name: activity, members }) => (
        <NameForm
          key={activity}
          room={room}
          activity={activity}
          help={`With ${members.map((member) => memberLabel(all, member)).join("; ")}.`}
        >
          {(task) => (
            <button type="button" class="button danger" onClick={() => confirm(activity, task)}>
              <Icon name="trash" /> Remove
            </button>
          )}
        </NameForm>
      ))}
      <NameForm room={room} help={`Its id, ${id}, and its topics stay.`} />
    </SetupPage>
  );
}
