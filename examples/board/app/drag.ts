/** Directives for drag and drop. Their listeners end with them. */
import type { Supernode } from "antylar";

/** A type of its own keeps out dragged files and text. */
const TYPE = "application/x-board-card";

/** `*dragSource="id"` lets the user drag the element. */
export function dragSource(node: Supernode, id: string): void {
  node.draggable = true;
  node._bind("dragstart", ({ dataTransfer }) => {
    dataTransfer!.setData(TYPE, id);
    dataTransfer!.effectAllowed = "move";
  });
}

/** `*dropZone="dropped"` calls `dropped` with the id and the pointer's height. It has the class `over` meanwhile. */
export function dropZone(node: Supernode, dropped: (id: string, y: number) => void): void {
  const accepts = (event: DragEvent): boolean => {
    const isCard = event.dataTransfer!.types.includes(TYPE);
    if (isCard) event.preventDefault();
    return isCard;
  };
  node
    ._bind("dragenter", accepts)
    ._bind("dragover", (event) => node.classList.toggle("over", accepts(event)))
    ._bind("dragleave", () => node.classList.remove("over"))
    ._bind("drop", (event) => {
      node.classList.remove("over");
      if (accepts(event)) dropped(event.dataTransfer!.getData(TYPE), event.clientY);
    });
}
