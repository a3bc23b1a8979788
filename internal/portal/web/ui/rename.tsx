import { Button } from "./button";
import { FormDialog, openDialog } from "./dialog";
import { Field } from "./field";

interface Props {
  what: string;
  name: string;
  optional?: boolean;
  rename(name: string): Promise<unknown>;
}

export function RenameButton({ what, name, optional, rename }: Props) {
  const dialog = (
    <FormDialog
      title={`Rename ${what}`}
      submit="Save"
      success="The name is saved."
      action={(values) => rename(values.text("name"))}
    >
      <Field name="name" label="Name" maxLength={200} defaultValue={name} optional={optional} />
    </FormDialog>
  );
  return (
    <Button onClick={() => openDialog(dialog)}>
      Rename<span class="unseen"> {what}</span>
    </Button>
  );
}
