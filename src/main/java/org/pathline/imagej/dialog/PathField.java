package org.pathline.imagej.dialog;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DropTarget;
import java.awt.dnd.DropTargetAdapter;
import java.awt.dnd.DropTargetDropEvent;
import java.io.File;
import java.io.IOException;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.pathline.options.Option;
import org.pathline.options.ValueType;

/** A path that is typed, dropped, or picked with the chooser that suits its option. */
@SuppressWarnings("serial")
final class PathField extends JPanel {
    private final JTextField field;
    private final Option<?> option;

    PathField(JTextField field, Option<?> option) {
        super(new BorderLayout(6, 0));
        this.field = field;
        this.option = option;
        JButton browse = new JButton("Browse...");
        browse.setName(option.key() + ".browse");
        browse.addActionListener(event -> browse());
        add(field, BorderLayout.CENTER);
        add(browse, BorderLayout.EAST);
        field.setDropTarget(new DropTarget(field, new DropTargetAdapter() {
            @Override
            public void drop(DropTargetDropEvent event) {
                take(event);
            }
        }));
    }

    private void browse() {
        ValueType.Kind kind = option.type().kind();
        JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
        chooser.setDialogTitle(option.label());
        chooser.setFileSelectionMode(
                switch (kind) {
                    case FOLDER, NEW_FOLDER -> JFileChooser.DIRECTORIES_ONLY;
                    case FILE_OR_FOLDER -> JFileChooser.FILES_AND_DIRECTORIES;
                    default -> JFileChooser.FILES_ONLY;
                });
        if (!field.getText().isBlank()) {
            chooser.setSelectedFile(new File(field.getText().strip()).getAbsoluteFile());
        }
        boolean saves = kind == ValueType.Kind.NEW_FILE || kind == ValueType.Kind.NEW_FOLDER;
        if ((saves ? chooser.showSaveDialog(this) : chooser.showOpenDialog(this)) == JFileChooser.APPROVE_OPTION) {
            field.setText(chooser.getSelectedFile().getAbsolutePath());
            OpenDialog.setDefaultDirectory(chooser.getCurrentDirectory().getAbsolutePath());
        }
    }

    private void take(DropTargetDropEvent event) {
        event.acceptDrop(DnDConstants.ACTION_COPY);
        try {
            List<?> files = (List<?>) event.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
            files.stream().findFirst().ifPresent(file -> field.setText(file.toString()));
            event.dropComplete(true);
        } catch (UnsupportedFlavorException | IOException e) {
            event.dropComplete(false);
        }
    }
}
