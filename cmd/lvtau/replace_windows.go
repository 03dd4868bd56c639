package main

import (
	"os"
	"syscall"
)

func keepOwner(*os.File, os.FileInfo) {}

func hardLinks(f *os.File, _ os.FileInfo) int {
	var info syscall.ByHandleFileInformation
	if syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info) != nil {
		return 1
	}
	return int(info.NumberOfLinks)
}
